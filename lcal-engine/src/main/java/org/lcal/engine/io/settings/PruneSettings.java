package org.lcal.engine.io.settings;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.lcal.engine.io.builders.Ids;
import org.lcal.engine.io.names.Reference;
import org.lcal.engine.io.problems.BadInput;
import org.lcal.engine.io.problems.Problems;
import org.lcal.engine.io.problems.Range;
import org.lcal.engine.io.yaml.Mapping;
import org.lcal.engine.io.yaml.Value;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.pruning.PruneOptions;
import org.lcal.engine.pruning.PruneOptions.Rule;
import org.lcal.engine.pruning.PruneOptions.Size;

/**
 * The {@code prune} section.
 *
 * @param sectors the sectors to prune; none stands for the local ones
 * @param transportable whether to prune every transportable sector as well
 * @param secondYear another year's data
 * @param mainArtifact whether the pruned project is the one that Maven installs and deploys
 */
public record PruneSettings(
        Rule rule,
        Size size,
        double amount,
        List<Reference> sectors,
        boolean transportable,
        List<CellReference> keep,
        List<CellReference> drop,
        Optional<YearSource> secondYear,
        boolean mainArtifact) {
    /** A cell as settings name it. Without a zone, it is every cell of the sector. */
    public record CellReference(Reference sector, Optional<Reference> zone) {}

    static PruneSettings read(Mapping section) {
        Map<Size, Optional<Double>> sizes = new EnumMap<>(Size.class);
        sizes.put(
                Size.KEEP_PER_ZONE,
                section.get("keepPerZone").whole(0, Ids.MAX_SECTORS).map(Integer::doubleValue));
        sizes.put(Size.KEEP_SHARE, section.get("keepShare").number(Range.SHARE));
        sizes.put(Size.MAX_MISFIT, section.get("maxMisfit").number(Range.SHARE));
        sizes.put(Size.THRESHOLD, section.get("threshold").number(Range.NOT_NEGATIVE));
        section.atMostOneOf("keepPerZone", "keepShare", "maxMisfit", "threshold");
        Map.Entry<Size, Optional<Double>> size = sizes.entrySet().stream()
                .filter(entry -> entry.getValue().isPresent())
                .findFirst()
                .orElse(Map.entry(Size.KEEP_PER_ZONE, Optional.of(1.0)));
        return new PruneSettings(
                section.get("rule")
                        .choice(Rule.class)
                        .orElse(size.getKey() == Size.THRESHOLD ? Rule.LARGEST_RATIO : Rule.MISFIT),
                size.getKey(),
                size.getValue().orElseThrow(),
                section.get("sectors").references(),
                section.get("transportable").flag().orElse(false),
                Settings.items(section.get("keep"), PruneSettings::cell),
                Settings.items(section.get("drop"), PruneSettings::cell),
                YearSource.read(section.get("secondYear")),
                section.get("mainArtifact").flag().orElse(false));
    }

    private static Optional<CellReference> cell(Value item) {
        Mapping cell = item.mapping();
        Optional<Reference> zone = cell.get("zone").reference();
        return cell.get("sector").required().reference().map(sector -> new CellReference(sector, zone));
    }

    /** Looks up the sectors and zones, noting those that do not exist or cannot be pruned. */
    public PruneOptions resolve(Scenario scenario, Problems problems) {
        Set<Integer> pruned = sectors.isEmpty() ? PruneOptions.localSectors(scenario) : new TreeSet<>();
        for (Reference sector : sectors) {
            problems.run(() -> pruned.add(
                    sector.sector(scenario, scenario::isConsumed, "has no shadow prices, since nothing consumes it")));
        }
        if (transportable) {
            Arrays.stream(scenario.transportable()).forEach(pruned::add);
        }
        boolean[][] in =
                mark(keep, scenario, pruned, new boolean[scenario.sectorCount()][scenario.zoneCount()], problems);
        boolean[][] out = mark(drop, scenario, pruned, in, problems);
        return new PruneOptions(rule, size, amount, pruned, (n, z) -> in[n][z], (n, z) -> out[n][z]);
    }

    private static boolean[][] mark(
            List<CellReference> cells, Scenario scenario, Set<Integer> pruned, boolean[][] taken, Problems problems) {
        boolean[][] marked = new boolean[taken.length][scenario.zoneCount()];
        for (CellReference cell : cells) {
            problems.run(() -> {
                int n = cell.sector().sector(scenario, pruned::contains, "is not among the pruned sectors");
                int[] zones = cell.zone()
                        .map(zone -> IntStream.of(zone.zone(scenario)))
                        .orElse(IntStream.range(0, scenario.zoneCount()))
                        .toArray();
                for (int z : zones) {
                    if (taken[n][z] || (zones.length == 1 && scenario.cell(n, z).observed() == 0)) {
                        throw new BadInput(
                                cell.sector().place(),
                                "The shadow price of " + scenario.describe(n, z)
                                        + (taken[n][z]
                                                ? " is both kept and dropped."
                                                : " cannot be pruned: the cell has no observation."),
                                "Remove this entry.");
                    }
                    marked[n][z] = true;
                }
            });
        }
        return marked;
    }
}

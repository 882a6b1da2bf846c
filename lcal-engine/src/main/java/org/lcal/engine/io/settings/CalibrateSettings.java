package org.lcal.engine.io.settings;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.lcal.engine.calibration.CalibrationOptions;
import org.lcal.engine.calibration.Excuse;
import org.lcal.engine.calibration.Method;
import org.lcal.engine.io.names.Reference;
import org.lcal.engine.io.problems.BadInput;
import org.lcal.engine.io.problems.Problems;
import org.lcal.engine.io.problems.Range;
import org.lcal.engine.io.yaml.Mapping;
import org.lcal.engine.model.Scenario;

/**
 * The {@code calibrate} section.
 *
 * @param landOnly whether to hold transportable production as observed and calibrate local sectors alone
 */
public record CalibrateSettings(
        CalibrationOptions options, boolean landOnly, Start start, Level level, List<Excused> excused) {
    /** A cell that is left out of the fit. Without a sector, it is all land and floorspace of the zone. */
    public record Excused(Optional<Reference> sector, Reference zone, String reason) {
        static Optional<Excused> read(Mapping cell) {
            Optional<Reference> sector = cell.get("sector").reference();
            Optional<String> reason = Settings.reason(cell, "Say why the model need not reproduce the cell.");
            return cell.get("zone")
                    .required()
                    .reference()
                    .flatMap(zone -> reason.map(why -> new Excused(sector, zone, why)));
        }

        List<Excuse> resolve(Scenario scenario) {
            int z = zone.zone(scenario);
            List<Excuse> cells = sector.map(own -> IntStream.of(own.sector(
                            scenario, scenario::isLocal, "is no land or floorspace, and so cannot be excused")))
                    .orElse(IntStream.range(0, scenario.sectorCount()))
                    .filter(n -> scenario.isLocal(n)
                            && scenario.zoning().isHost(z)
                            && scenario.cell(n, z).observed() > 0)
                    .mapToObj(n -> new Excuse(n, z, scenario.cell(n, z).total(), reason))
                    .toList();
            if (cells.isEmpty()) {
                throw new BadInput(
                        zone.place(),
                        "Zone " + scenario.zoning().label(z) + " has no such observation to excuse.",
                        "Name another zone, or remove the entry.");
            }
            return cells;
        }
    }

    /** The excused cells, each once. Names that do not fit are noted. */
    public List<Excuse> excuses(Scenario scenario, Problems problems) {
        Set<List<Integer>> seen = new HashSet<>();
        return excused.stream()
                .flatMap(cell -> problems.attempt(() -> cell.resolve(scenario)).stream())
                .flatMap(List::stream)
                .filter(cell -> seen.add(List.of(cell.sector(), cell.zone())))
                .toList();
    }
    /** The level of a sector's shadow prices, where the data leave it open. */
    public enum Level {
        MEAN,
        /** That of the scenario's L1S file, for which its dispersions were chosen. */
        L1S
    }
    /** Where the shadow prices start. */
    public enum Start {
        ZERO,
        /** At those of the scenario's L1S file, as with Tranus's {@code lcal -A}. */
        L1S
    }

    static CalibrateSettings read(Mapping section) {
        CalibrationOptions defaults = CalibrationOptions.DEFAULT;
        return new CalibrateSettings(
                new CalibrationOptions(
                        section.get("method").choice(Method.class).orElse(defaults.method()),
                        section.get("tolerance")
                                .number(Range.between(1e-11, 1e-2))
                                .orElse(defaults.tolerance()),
                        section.get("priceWeight")
                                .number(Range.between(1e-12, 1e12))
                                .orElse(defaults.priceWeight())),
                section.get("landOnly").flag().orElse(false),
                section.get("start").choice(Start.class).orElse(Start.ZERO),
                section.get("level").choice(Level.class).orElse(Level.MEAN),
                Settings.items(section.get("excuse"), item -> Excused.read(item.mapping())));
    }
}

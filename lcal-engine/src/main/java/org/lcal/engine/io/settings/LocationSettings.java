package org.lcal.engine.io.settings;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import org.lcal.engine.estimation.location.LocationData;
import org.lcal.engine.estimation.location.ObservedFlows;
import org.lcal.engine.forecast.SecondYear;
import org.lcal.engine.io.names.Reference;
import org.lcal.engine.io.problems.Duplicates;
import org.lcal.engine.io.problems.Place;
import org.lcal.engine.io.problems.Problems;
import org.lcal.engine.io.problems.Range;
import org.lcal.engine.io.source.FlowSource;
import org.lcal.engine.io.source.FlowsReader;
import org.lcal.engine.io.text.InputFile;
import org.lcal.engine.io.yaml.Mapping;
import org.lcal.engine.model.Scenario;

/**
 * The {@code estimate.location} section.
 *
 * @param only the sectors to estimate; none stands for all transportable ones
 * @param attractors those whose attractor weights are estimated too
 * @param prior the factor within which the given values are believed, 19 times in 20
 */
public record LocationSettings(
        Place place,
        List<Reference> only,
        SectorChoice attractors,
        Map<Reference, FlowSource> flows,
        Map<Reference, Double> meanDisutility,
        Optional<Double> prior,
        boolean usesSecondYear) {
    static final Range PRIORS = Range.between(1.01, 1000);

    static LocationSettings read(Mapping section) {
        Map<Reference, FlowSource> flows = Settings.bySector(section.get("flows"), FlowSource::read);
        Map<Reference, Double> means = Settings.bySector(
                section.get("meanDisutility"), value -> value.required().number(Range.POSITIVE));
        return new LocationSettings(
                section.place(),
                section.get("only").references(),
                SectorChoice.read(section.get("attractors")),
                flows,
                means,
                section.get("prior").number(PRIORS),
                section.get("secondYear").flag().orElse(true));
    }

    private static int transportable(Reference sector, Scenario scenario) {
        return sector.sector(
                scenario, scenario::isTransportable, "is not transportable, and so has no location to estimate");
    }

    private static Set<Integer> chosen(SectorChoice choice, Scenario scenario, Problems problems) {
        return choice.resolve(Arrays.stream(scenario.transportable()), own -> transportable(own, scenario), problems);
    }

    private static <T> Map<Integer, T> bySector(Map<Reference, T> values, Scenario scenario, Problems problems) {
        Map<Integer, T> found = new TreeMap<>();
        Duplicates named = new Duplicates();
        values.forEach((sector, value) -> problems.run(() -> {
            int n = transportable(sector, scenario);
            named.refuse(sector.place(), n, () -> "an entry for " + scenario.describe(n));
            found.put(n, value);
        }));
        return found;
    }

    /** The sectors to estimate. Names that do not fit are noted. */
    public List<Integer> sectors(Scenario scenario, Problems problems) {
        return List.copyOf(chosen(new SectorChoice(only.isEmpty(), only), scenario, problems));
    }

    /** Looks up the sectors and reads their flows, noting every problem. */
    public LocationData resolve(
            Scenario scenario,
            Function<String, InputFile> files,
            Optional<SecondYear> secondYear,
            Map<Integer, Double> fixedExponents,
            Problems problems) {
        Map<Integer, ObservedFlows> observed = new TreeMap<>();
        bySector(flows, scenario, problems)
                .forEach((n, source) ->
                        problems.run(() -> observed.put(n, FlowsReader.read(files, source, scenario, n))));
        return new LocationData(
                sectors(scenario, problems),
                chosen(attractors, scenario, problems),
                observed,
                bySector(meanDisutility, scenario, problems),
                secondYear.filter(year -> usesSecondYear),
                prior,
                fixedExponents);
    }
}

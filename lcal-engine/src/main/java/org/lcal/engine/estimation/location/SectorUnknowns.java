package org.lcal.engine.estimation.location;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.lcal.engine.model.Attraction;
import org.lcal.engine.model.Parameter;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.numerics.Vectors;

/**
 * The unknowns of one sector: the logarithms of β, of λ and of any attractor weights, as offsets from the given values.
 * The second zone level moves with the first.
 */
record SectorUnknowns(Scenario given, int sector, List<Parameter> parameters) {
    static final int DISPERSION = 0;
    static final int PRICE_SCALE = 1;

    private static final Map<Parameter.Kind, Parameter.Kind> FOLLOWERS = Map.of(
            Parameter.Kind.DISPERSION,
            Parameter.Kind.SUB_ZONE_DISPERSION,
            Parameter.Kind.PRICE_SCALE,
            Parameter.Kind.SUB_ZONE_PRICE_SCALE,
            Parameter.Kind.WEIGHT,
            Parameter.Kind.SUB_ZONE_WEIGHT);

    /** Only the ratios of weights matter, so the one that attracts most stays as their unit. */
    static SectorUnknowns of(Scenario given, int sector, boolean withWeights) {
        Stream<Parameter> weights = given.structure().attractions().stream()
                .filter(row -> withWeights && row.sector() == sector && row.first() > 0)
                .sorted(Comparator.comparingDouble(row -> -pull(given, row)))
                .skip(1)
                .map(row -> new Parameter(Parameter.Kind.WEIGHT, sector, row.attracting()));
        return new SectorUnknowns(
                given,
                sector,
                Stream.concat(
                                Stream.of(
                                        new Parameter(Parameter.Kind.DISPERSION, sector),
                                        new Parameter(Parameter.Kind.PRICE_SCALE, sector)),
                                weights)
                        .toList());
    }

    /** How much one row attracts in the whole region. */
    static double pull(Scenario scenario, Attraction row) {
        return Math.abs(row.first())
                * Vectors.sum(scenario.zoning()
                        .onHosts(z -> scenario.cell(row.attracting(), z).total()));
    }

    /** The offset of each parameter, those of the second zone level included. */
    Map<Parameter, Double> spread(double[] offsets) {
        Map<Parameter, Double> all = new LinkedHashMap<>();
        for (int k = 0; k < offsets.length; k++) {
            Parameter own = parameters.get(k);
            all.put(own, offsets[k]);
            if (!given.zoning().nests().isEmpty()) {
                all.put(
                        new Parameter(Objects.requireNonNull(FOLLOWERS.get(own.kind())), sector, own.other()),
                        offsets[k]);
            }
        }
        return all;
    }
}

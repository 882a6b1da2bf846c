package org.lcal.engine.estimation.papers;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.lcal.engine.model.Grid;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.numerics.Statistics;
import org.lcal.engine.numerics.Vectors;

/**
 * The estimated rent of one housing type in one zone (Lo Feudo et al., 2017, §2.6).
 *
 * @param sales how many sales it rests on
 * @param donor the type from whose rent it was derived, or -1
 */
public record Rent(int type, int zone, double rent, Source source, int sales, int donor) implements Serializable {
    /** How far a rent from the inverted demand curve may be from the mean of its type. */
    private static final double LEEWAY = 0.2;

    /** Where a rent came from, in order of preference. */
    public enum Source {
        SALES,
        /** Another type's rent in the zone, times the mean ratio between the two. */
        RATIO,
        /** The demand curve, inverted at the zone's mean dwelling size. */
        CURVE,
        /** The mean of the type, for a zone without even a dwelling size. */
        MEAN
    }

    /** A rent for every zone in which a type with sales can be had. */
    static List<Rent> estimate(Scenario scenario, HousingMarket market) {
        List<Rent> rents = new ArrayList<>();
        for (int type : market.soldTypes()) {
            double[] own = market.rents(type);
            double[] sizes = market.sizes(type);
            double mean =
                    Statistics.mean(Arrays.stream(own).filter(Double::isFinite).toArray());
            Map<Integer, Double> ratios = ratios(market, type);
            Map<Integer, List<HousingTables.Row>> sold = HousingTables.by(market.sales(type), HousingTables.Row::zone);
            SizeCurve curve = null;
            for (int z = 0; z < own.length; z++) {
                if (!scenario.zoning().isHost(z) || scenario.cell(type, z).weight() == 0) {
                    continue;
                }
                int zone = z;
                Map.Entry<Integer, Double> ratio = ratios.entrySet().stream()
                        .filter(other -> market.rents(other.getKey())[zone] > 0)
                        .findFirst()
                        .orElse(null);
                if (own[z] > 0) {
                    rents.add(new Rent(
                            type,
                            z,
                            own[z],
                            Source.SALES,
                            sold.getOrDefault(z, List.of()).size(),
                            -1));
                } else if (ratio != null) {
                    rents.add(new Rent(
                            type,
                            z,
                            ratio.getValue() * market.rents(ratio.getKey())[z],
                            Source.RATIO,
                            0,
                            ratio.getKey()));
                } else if (sizes[z] > 0) {
                    curve = curve != null ? curve : market.curve(type, Grid.zeros(scenario));
                    rents.add(new Rent(
                            type,
                            z,
                            Vectors.clamp(curve.rentFor(sizes[z]), (1 - LEEWAY) * mean, (1 + LEEWAY) * mean),
                            Source.CURVE,
                            0,
                            -1));
                } else {
                    rents.add(new Rent(type, z, mean, Source.MEAN, 0, -1));
                }
            }
        }
        return rents;
    }

    /** The mean ratio of a type's rent to each other's over the zones with both, the most similar in size first. */
    private static Map<Integer, Double> ratios(HousingMarket market, int type) {
        Map<Integer, Double> ratios = new LinkedHashMap<>();
        double[] own = market.rents(type);
        market.soldTypes().stream()
                .filter(other -> other != type)
                .sorted(Comparator.comparingDouble(other -> Math.abs(market.meanSize(other) - market.meanSize(type))))
                .forEach(other -> {
                    double[] both = IntStream.range(0, own.length)
                            .mapToDouble(z -> own[z] / market.rents(other)[z])
                            .filter(Double::isFinite)
                            .toArray();
                    if (both.length > 0) {
                        ratios.put(other, Statistics.mean(both));
                    }
                });
        return ratios;
    }
}

package org.lcal.engine.forecast;

import java.io.Serializable;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.stream.Stream;
import org.lcal.engine.forecast.Hindcast.Predictor;
import org.lcal.engine.model.Equilibrium;
import org.lcal.engine.model.Grid;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.numerics.Vectors;

/**
 * A prediction of a later year's rents, beside the rival that raises all alike. Both are scaled to the observed mean of
 * the zones, since inflation and incomes move the level and the model knows neither.
 *
 * <p>A rent is the value added of land or floorspace, which is what a year observes. In a prediction that is the price
 * less the cost of the inputs. Nothing is fitted to these errors: homes are built where rents are rising, which a model
 * with a given supply reads as a fall.
 *
 * @param scores of the goods with rents of their own, in the cells that have a rent in both years
 * @param copied the goods whose rents are an earlier year's, or those times one factor, and so test nothing
 */
public record RentHindcast(Hindcast scores, List<Integer> copied) implements Serializable {
    /** Rents this near to a multiple of earlier ones differ from it by their rounding to three or four digits. */
    private static final double SAME_PATTERN = 1e-3;

    /**
     * Scores the goods whose supply the year gives, since no other rent responds.
     *
     * @param earlier the years as they were read, whose rents this one may have taken over
     */
    public static RentHindcast of(Scenario base, List<SecondYear> earlier, SecondYear year, Equilibrium predicted) {
        SecondYear first = new SecondYear(base);
        BiPredicate<Integer, Integer> counts = (n, z) -> first.rent(n, z) > 0 && year.rent(n, z) > 0;
        Grid observed = where(base, counts, year::rent);
        Grid before = where(base, counts, first::rent);
        Grid raw = where(
                base,
                counts,
                (n, z) -> predicted.price().at(n, z)
                        - predicted.productionCost().at(n, z)
                        + predicted.scenario().cell(n, z).valueAdded());
        List<Integer> priced = base.sectorsWhere(n -> year.isSupply(base, n) && Vectors.sum(observed.row(n)) > 0)
                .boxed()
                .toList();
        List<Grid> sources = Stream.concat(Stream.of(first), earlier.stream())
                .map(other -> scaled(where(base, counts, other::rent), observed, base))
                .toList();
        List<Integer> copied = priced.stream()
                .filter(n -> sources.stream()
                        .anyMatch(source -> Hindcast.error(source, observed, List.of(n)) < SAME_PATTERN))
                .toList();
        Map<Predictor, Grid> predictions = new EnumMap<>(Predictor.class);
        predictions.put(Predictor.MODEL, scaled(raw, observed, base));
        predictions.put(Predictor.NOTHING_CHANGES, before);
        predictions.put(Predictor.ALL_GROW_ALIKE, scaled(before, observed, base));
        List<Integer> own = priced.stream().filter(n -> !copied.contains(n)).toList();
        return new RentHindcast(new Hindcast(own, List.of(), observed, raw, predictions), copied);
    }

    /** The one rival, if it does better. Unchanged rents are none, since they alone are not scaled to the observed mean. */
    public Optional<Predictor> betterRival(List<Integer> goods) {
        return Optional.of(Predictor.ALL_GROW_ALIKE).filter(rival -> scores.beatsModel(rival, goods));
    }

    private static Grid where(Scenario base, BiPredicate<Integer, Integer> counts, Grid.Source rent) {
        return Grid.of(base, (n, z) -> counts.test(n, z) ? rent.at(n, z) : 0);
    }

    private static Grid scaled(Grid rents, Grid observed, Scenario base) {
        double[] factors = Vectors.of(base.sectorCount(), n -> {
            double sum = Vectors.sum(rents.row(n));
            return sum > 0 ? Vectors.sum(observed.row(n)) / sum : 0;
        });
        return Grid.of(base, (n, z) -> factors[n] * rents.at(n, z));
    }
}

package org.lcal.engine.estimation.evidence;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import org.lcal.engine.calibration.CalibrationOptions;
import org.lcal.engine.calibration.Calibrator;
import org.lcal.engine.forecast.Bands;
import org.lcal.engine.forecast.SupplyTies;
import org.lcal.engine.forecast.Year;
import org.lcal.engine.model.Cell;
import org.lcal.engine.model.Grid;
import org.lcal.engine.model.Parameter;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.numerics.Vectors;
import org.lcal.engine.numerics.Workers;
import org.lcal.engine.solver.Targets;

/** A model at other values of some parameters and size exponents, which has to be calibrated anew. */
public record TrialModel(Scenario scenario, SupplyTies ties) {
    public static TrialModel of(Scenario scenario, SupplyTies ties, Map<Parameter, Double> values) {
        return new TrialModel(
                scenario.withStructure(Parameter.assign(scenario.structure(), values)), ties.and(exponents(values)));
    }

    /** The size exponents among some values, by sector. */
    public static Map<Integer, Double> exponents(Map<Parameter, Double> values) {
        Map<Integer, Double> exponents = new TreeMap<>();
        values.forEach((parameter, value) -> {
            if (parameter.kind() == Parameter.Kind.SIZE_EXPONENT) {
                exponents.put(parameter.sector(), value);
            }
        });
        return exponents;
    }

    /**
     * The model a share of one way of {@link Uncertainty} further. A local good's size exponent is in its base-year
     * weights too.
     */
    public TrialModel along(Map<Parameter, Double> way, double share) {
        Map<Integer, Double> changes = exponents(way);
        Scenario sized = withSizeTerm(scenario, n -> scenario.isLocal(n) ? share * changes.getOrDefault(n, 0.0) : 0);
        changes.replaceAll((n, change) -> ties.of(n) + share * change);
        return new TrialModel(
                sized.withStructure(Parameter.edit(
                        scenario.structure(),
                        (parameter, old) -> old * StrictMath.exp(share * way.getOrDefault(parameter, 0.0)))),
                ties.and(changes));
    }

    /** The scenario with each observed cell's weight times its production to a power. */
    public static Scenario withSizeTerm(Scenario scenario, IntToDoubleFunction exponent) {
        double[] exponents = Vectors.of(scenario.sectorCount(), exponent);
        return Vectors.maxAbs(exponents) == 0
                ? scenario
                : scenario.withCells((n, z) -> {
                    Cell cell = scenario.cell(n, z);
                    return exponents[n] != 0 && cell.total() > 0
                            ? cell.withWeight(cell.weight() * StrictMath.pow(cell.total(), exponents[n]))
                            : cell;
                });
    }

    /** The ways in which the estimates may be wrong, for the bands of this model's forecasts. */
    public List<Bands.Way> ways(Uncertainty uncertainty) {
        return uncertainty.condensed(Bands.MOST_WAYS).stream()
                .<Bands.Way>map(way -> (deviations, workers) -> {
                    TrialModel moved = along(way, deviations);
                    return moved.calibrate(workers).map(year -> new Bands.Start(year, moved.ties));
                })
                .toList();
    }

    /** Its base year; nothing if it does not calibrate. */
    public Optional<Year> calibrate(Workers workers) {
        return calibrate(Grid.zeros(scenario), workers);
    }

    /**
     * The same from the base year at other location parameters. The data fix λ (p + h), so a new λ mostly takes no solve.
     * The level of such shadow prices means nothing, and is set clear of the floor.
     */
    public Optional<Year> calibrateNear(Year near, Workers workers) {
        Scenario before = near.scenario();
        Targets targets = Targets.observed(scenario);
        double[][] shadowPrices = near.shadowPrice().toArray();
        Map<Parameter, Double> known = Parameter.values(before.structure());
        for (int n : scenario.transportable()) {
            double priceScale = scenario.sector(n).first().priceScale();
            if (priceScale > 0) {
                double[] price = near.price().row(n);
                double factor = before.sector(n).first().priceScale() / priceScale;
                double[] own = Vectors.plus(Vectors.scaled(Vectors.plus(price, 1, shadowPrices[n]), factor), -1, price);
                if (hasFreeLevel(targets, n)) {
                    int[] fitted =
                            scenario.zonesWhere(z -> targets.isFitted(n, z)).toArray();
                    double lowest =
                            Arrays.stream(Vectors.pick(own, fitted)).min().orElse(0);
                    Arrays.stream(fitted).forEach(z -> shadowPrices[n][z] = own[z] - lowest);
                    known.put(new Parameter(Parameter.Kind.PRICE_SCALE, n), priceScale);
                } else if (factor != 1) {
                    shadowPrices[n] = own;
                }
            }
        }
        Grid start = new Grid(shadowPrices);
        return known.equals(Parameter.values(scenario.structure()))
                ? Optional.of(new Year(scenario, near.induced(), near.price(), start))
                : calibrate(start, workers).flatMap(solved -> calibrateNear(solved, workers));
    }

    /** Whether only the differences of a sector's shadow prices move anything, and all of them are fitted. */
    private boolean hasFreeLevel(Targets targets, int sector) {
        return !scenario.levelMovesFlows(sector)
                && !scenario.isResponsive(sector)
                && targets.isOrdinary(sector)
                && scenario.zonesWhere(z -> targets.role(sector, z) == Targets.Role.FLEXIBLE)
                        .findAny()
                        .isEmpty();
    }

    private Optional<Year> calibrate(Grid start, Workers workers) {
        return new Calibrator(CalibrationOptions.DEFAULT, workers)
                .attempt(Targets.observed(scenario), start)
                .state()
                .map(state -> Year.of(scenario, state));
    }
}

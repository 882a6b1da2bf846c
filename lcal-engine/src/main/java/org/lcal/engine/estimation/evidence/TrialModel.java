package org.lcal.engine.estimation.evidence;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import org.lcal.engine.calibration.CalibrationOptions;
import org.lcal.engine.calibration.Calibrator;
import org.lcal.engine.forecast.Bands;
import org.lcal.engine.forecast.Forecaster;
import org.lcal.engine.forecast.Hindcast;
import org.lcal.engine.forecast.SecondYear;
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
        return new Calibrator(CalibrationOptions.DEFAULT, workers)
                .attempt(Targets.observed(scenario), Grid.zeros(scenario))
                .state()
                .map(state -> Year.of(scenario, state));
    }

    /** Its prediction of a second year, scaled to that year's totals; nothing if it has none. */
    public Optional<Grid> predict(SecondYear year, Workers workers) {
        return calibrate(workers)
                .flatMap(base -> Hindcast.attempt(base, year, ties, new Forecaster(workers, round -> {})))
                .map(test -> test.by(Hindcast.Predictor.MODEL));
    }
}

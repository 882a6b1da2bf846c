package org.lcal.engine.estimation;

import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.lcal.engine.calibration.Calibration;
import org.lcal.engine.calibration.CalibrationOptions;
import org.lcal.engine.calibration.Calibrator;
import org.lcal.engine.estimation.evidence.ParameterEstimate;
import org.lcal.engine.model.Cell;
import org.lcal.engine.model.Costs;
import org.lcal.engine.model.Grid;
import org.lcal.engine.model.Label;
import org.lcal.engine.model.Parameter;
import org.lcal.engine.model.PricesAndQuantities;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.model.Sector;
import org.lcal.engine.model.Zoning;
import org.lcal.engine.numerics.Workers;

/** The parts of the smallest made-up regions, and the arithmetic that their tests share. */
public final class MadeUp {
    private MadeUp() {}

    /** Zones with the ids 1, 2 and so on, none of them nested or external. */
    public static Zoning zoning(int zones) {
        return new Zoning(labels(zones), zones, zones, List.of());
    }

    public static List<Label> labels(int zones) {
        return IntStream.rangeClosed(1, zones).mapToObj(id -> new Label(id, "")).toList();
    }

    public static Sector sector(int index, String name, Sector.Level level) {
        return new Sector(new Label(index + 1, name), level, level, 0, 1, 0, Sector.Type.NORMAL, 0);
    }

    /** Disutilities by consuming and producing zone, which cost no money. */
    public static Costs costs(int zones, Grid.Source disutility) {
        return new Costs(zones, matrix(zones, disutility), new float[zones * zones]);
    }

    /** A number for each pair of zones, row after row. */
    public static float[] matrix(int zones, Grid.Source value) {
        float[] all = new float[zones * zones];
        IntStream.range(0, all.length).forEach(k -> all[k] = (float) value.at(k / zones, k % zones));
        return all;
    }

    public static double[] array(int size, IntToDoubleFunction value) {
        return IntStream.range(0, size).mapToDouble(value).toArray();
    }

    public static double sum(int size, IntToDoubleFunction value) {
        return IntStream.range(0, size).mapToDouble(value).sum();
    }

    /** The derivatives of a vector by central differences, a row for each of its elements. */
    public static RealMatrix jacobian(UnaryOperator<double[]> function, double[] at) {
        double step = 1e-5;
        return MatrixUtils.createRealMatrix(IntStream.range(0, at.length)
                        .mapToObj(k -> {
                            double[] up = function.apply(array(at.length, j -> at[j] + (j == k ? step : 0)));
                            double[] down = function.apply(array(at.length, j -> at[j] - (j == k ? step : 0)));
                            return array(up.length, i -> (up[i] - down[i]) / (2 * step));
                        })
                        .toArray(double[][]::new))
                .transpose();
    }

    /** The derivatives of a number by central differences. */
    public static double[] gradient(ToDoubleFunction<double[]> function, double[] at) {
        return jacobian(point -> new double[] {function.applyAsDouble(point)}, at)
                .getRow(0);
    }

    public static Scenario with(Scenario scenario, Map<Parameter, Double> values) {
        return scenario.withStructure(Parameter.assign(scenario.structure(), values));
    }

    /** The scenario with one cell changed. */
    public static Scenario with(Scenario scenario, int sector, int zone, UnaryOperator<Cell> change) {
        return scenario.withCells(
                (n, z) -> n == sector && z == zone ? change.apply(scenario.cell(n, z)) : scenario.cell(n, z));
    }

    public static Calibration calibrate(Scenario scenario) {
        return new Calibrator(CalibrationOptions.DEFAULT, Workers.SERIAL).calibrate(scenario);
    }

    public static PricesAndQuantities state(Scenario scenario) {
        return PricesAndQuantities.of(calibrate(scenario).equilibrium());
    }

    public static ParameterEstimate row(List<ParameterEstimate> rows, Parameter parameter) {
        return rows.stream()
                .filter(row -> row.parameter().equals(parameter))
                .findFirst()
                .orElseThrow();
    }
}

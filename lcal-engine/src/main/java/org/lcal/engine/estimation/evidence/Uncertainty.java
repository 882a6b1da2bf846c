package org.lcal.engine.estimation.evidence;

import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.random.RandomGenerator;
import org.lcal.engine.model.Parameter;
import org.lcal.engine.numerics.Seeds;
import org.lcal.engine.numerics.Vectors;

/**
 * How estimates may be wrong together: independent ways, each one standard deviation long. A way gives the change of
 * the logarithm of each parameter, or of a size exponent itself.
 */
public record Uncertainty(List<Map<Parameter, Double>> ways) implements Serializable {
    public static final Uncertainty NONE = new Uncertainty(List.of());

    /**
     * The ways of unknowns with a covariance.
     *
     * @param effect what a move of the unknowns does to the parameters
     */
    public static Uncertainty of(double[][] covariance, Function<double[], Map<Parameter, Double>> effect) {
        RealMatrix matrix = new Array2DRowRealMatrix(covariance);
        RealMatrix root =
                new CholeskyDecomposition(matrix.add(matrix.transpose()).scalarMultiply(0.5), 0, 0).getL();
        return new Uncertainty(IntStream.range(0, covariance.length)
                .mapToObj(k -> effect.apply(root.getColumn(k)))
                .toList());
    }

    public Uncertainty and(Uncertainty other) {
        return new Uncertainty(Stream.concat(ways.stream(), other.ways.stream()).toList());
    }

    /** The standard deviation of one parameter's logarithm. */
    public double deviation(Parameter parameter) {
        return Vectors.norm(Vectors.of(ways, way -> way.getOrDefault(parameter, 0.0)));
    }

    /**
     * At most so many ways whose squared effects add up to the same, exactly or on average: each then mixes some of
     * these with random signs.
     */
    public List<Map<Parameter, Double>> condensed(int most) {
        RandomGenerator random = Seeds.stream(1, "ways", 0);
        List<Map<Parameter, Double>> mixed = Stream.<Map<Parameter, Double>>generate(LinkedHashMap::new)
                .limit(Math.min(most, ways.size()))
                .toList();
        for (int k = 0; k < ways.size(); k++) {
            Map<Parameter, Double> into = mixed.get(k % mixed.size());
            double sign = random.nextBoolean() ? 1 : -1;
            ways.get(k).forEach((parameter, change) -> into.merge(parameter, sign * change, Double::sum));
        }
        return mixed;
    }
}

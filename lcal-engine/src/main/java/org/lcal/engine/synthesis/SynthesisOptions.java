package org.lcal.engine.synthesis;

import java.util.List;
import org.lcal.engine.calibration.Method;

/**
 * What to make and test.
 *
 * @param spread the largest random true shadow price, as a share of its price
 * @param noise the standard deviation of the logarithm of a noisy observation
 * @param draws how many noisy copies to calibrate; 0 for none
 * @param starts how many random starts to try for each ε and method; 0 for none
 */
public record SynthesisOptions(
        Truth truth, double spread, int seed, double noise, int draws, int starts, List<Method> methods) {
    public static final SynthesisOptions DEFAULT =
            new SynthesisOptions(Truth.ZERO, 0.1, 1, 0.05, 0, 0, List.of(Method.NEWTON));

    /** The true shadow prices of the twin. */
    public enum Truth {
        ZERO,
        RANDOM
    }
}

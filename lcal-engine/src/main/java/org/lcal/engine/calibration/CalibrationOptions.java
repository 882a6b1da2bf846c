package org.lcal.engine.calibration;

/**
 * How to calibrate.
 *
 * @param tolerance the largest relative gap between modelled and observed production
 * @param priceWeight the weight of the price term in the joint method's cost function
 */
public record CalibrationOptions(Method method, double tolerance, double priceWeight) {
    public static final CalibrationOptions DEFAULT = new CalibrationOptions(Method.NEWTON, 1e-9, 1);

    public CalibrationOptions withMethod(Method other) {
        return new CalibrationOptions(other, tolerance, priceWeight);
    }
}

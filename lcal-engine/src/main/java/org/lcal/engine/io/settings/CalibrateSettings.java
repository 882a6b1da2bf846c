package org.lcal.engine.io.settings;

import org.lcal.engine.calibration.CalibrationOptions;
import org.lcal.engine.calibration.Method;
import org.lcal.engine.io.problems.Range;
import org.lcal.engine.io.yaml.Mapping;

/**
 * The {@code calibrate} section.
 *
 * @param landOnly whether to hold transportable production as observed and calibrate local sectors alone
 */
public record CalibrateSettings(CalibrationOptions options, boolean landOnly, Start start, Level level) {
/** The level of a sector's shadow prices, where the data leave it open. */
public enum Level { MEAN, /** That of the scenario's L1S file, for which its dispersions were chosen. */ L1S }
    /** Where the shadow prices start. */
    public enum Start {
        ZERO,
        /** At those of the scenario's L1S file, as with Tranus's {@code lcal -A}. */
        L1S
    }

    static CalibrateSettings read(Mapping section) {
        CalibrationOptions defaults = CalibrationOptions.DEFAULT;
        return new CalibrateSettings(
                new CalibrationOptions(
                        section.get("method").choice(Method.class).orElse(defaults.method()),
                        section.get("tolerance")
                                .number(Range.between(1e-11, 1e-2))
                                .orElse(defaults.tolerance()),
                        section.get("priceWeight")
                                .number(Range.between(1e-12, 1e12))
                                .orElse(defaults.priceWeight())),
                section.get("landOnly").flag().orElse(false),
                section.get("start").choice(Start.class).orElse(Start.ZERO), section.get("level").choice(Level.class).orElse(Level.MEAN));
    }
}

package org.lcal.engine.calibration;

import java.util.Locale;

/** The calibration methods of Capelle et al. (2017). */
public enum Method {
    /** The decoupled method, §3.2 and §3.3, with Newton steps. */
    NEWTON,
    /** Tranus's own update, equation (2.10). */
    CLASSIC,
    /** One least-squares problem over shadow prices and prices, equation (3.4). */
    JOINT;

    /** The name in settings and reports. */
    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }
}

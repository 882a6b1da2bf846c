package org.lcal.engine.synthesis;

import java.io.Serializable;

/** The largest error of a calibrated shadow price, as a share of its price, and where it is. */
public record Recovery(double error, int sector, int zone, boolean recovered) implements Serializable {
    /** The largest error that counts as recovering the truth. */
    public static final double LIMIT = 1e-5;
}

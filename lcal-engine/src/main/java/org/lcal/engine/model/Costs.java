package org.lcal.engine.model;

/** The transport costs of one sector, a row a consuming zone, in the single precision that Tranus stores. */
public final class Costs {
    private final float[][] disutility;
    private final float[][] money;

    /** Takes over the arrays, which are too large to copy. */
    public Costs(float[][] disutility, float[][] money) {
        this.disutility = disutility;
        this.money = money;
    }

    /** Whether a disutility is one of the marks that transport models write for a pair with no path. */
    public static boolean isUnreachable(float disutility) {
        return disutility >= 999999 && (disutility == 999999 || Cell.isUnbounded(disutility));
    }

    /** The disutility t of bringing one unit from each zone to the consuming one. Not to be changed. */
    public float[] disutility(int consuming) {
        return disutility[consuming];
    }

    /** The money cost of the same. Not to be changed. */
    public float[] money(int consuming) {
        return money[consuming];
    }
}

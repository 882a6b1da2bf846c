package org.lcal.engine.io.outlines;

import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;

/** The ellipsoid WGS 84. Places are vectors from its centre, in kilometres. */
final class Globe {
    private static final double EQUATOR = 6378.137;
    private static final double POLE = EQUATOR * (1 - 1 / 298.257223563);
    private static final double SQUEEZE = POLE * POLE / (EQUATOR * EQUATOR);
    private static final double MEAN_DIAMETER = 2 * (2 * EQUATOR + POLE) / 3;

    private Globe() {}

    static Vector3D place(Position degrees) {
        double longitude = Math.toRadians(degrees.x());
        double latitude = Math.toRadians(degrees.y());
        double across = StrictMath.cos(latitude);
        return onSurface(new Vector3D(
                across * StrictMath.cos(longitude),
                across * StrictMath.sin(longitude),
                SQUEEZE * StrictMath.sin(latitude)));
    }

    /** The place in a direction from the centre. */
    static Vector3D onSurface(Vector3D direction) {
        double x = direction.getX();
        double y = direction.getY();
        double z = direction.getZ();
        return direction.scalarMultiply(EQUATOR / Math.sqrt(x * x + y * y + z * z / SQUEEZE));
    }

    /** The direction that is straight up at a place. */
    static Vector3D up(Vector3D place) {
        return new Vector3D(place.getX(), place.getY(), place.getZ() / SQUEEZE).normalize();
    }

    /** The length along the surface between two places, from the straight line through the ground. */
    static double arc(double chord) {
        return MEAN_DIAMETER * StrictMath.asin(Math.min(1, chord / MEAN_DIAMETER));
    }
}

package org.lcal.engine.model;

import java.io.Serializable;
import org.lcal.engine.numerics.Vectors;

/** An immutable number for each sector and zone. */
public final class Grid implements Serializable {
    private final double[][] values;

    /** The value of one cell. */
    public interface Source {
        double at(int sector, int zone);
    }

    /** Copies the rows, one a sector. */
    public Grid(double[][] values) {
        this.values = Vectors.copy(values);
    }

    public static Grid of(Scenario scenario, Source source) {
        double[][] values = new double[scenario.sectorCount()][scenario.zoneCount()];
        for (int n = 0; n < values.length; n++) {
            for (int z = 0; z < values[n].length; z++) {
                values[n][z] = source.at(n, z);
            }
        }
        return new Grid(values);
    }

    public static Grid zeros(Scenario scenario) {
        return of(scenario, (n, z) -> 0);
    }

    public double at(int sector, int zone) {
        return values[sector][zone];
    }

    /** A copy of one sector's values. */
    public double[] row(int sector) {
        return values[sector].clone();
    }

    /** A copy of one zone's values. */
    public double[] column(int zone) {
        return Economy.column(values, zone);
    }

    /** A copy of all values. */
    public double[][] toArray() {
        return Vectors.copy(values);
    }
}

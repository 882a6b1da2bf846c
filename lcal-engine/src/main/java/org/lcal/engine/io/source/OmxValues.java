package org.lcal.engine.io.source;

import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import io.jhdf.api.dataset.ChunkedDataset;
import io.jhdf.exceptions.HdfException;
import java.lang.reflect.Array;
import org.jspecify.annotations.Nullable;

/**
 * The values of an OMX matrix as HDF5 defines them. The library gives 0 for what was never written, where HDF5 has the
 * fill value.
 */
final class OmxValues {
    private final Object rows;
    private final double fill;
    private final double mark;
    private final int[] chunk;
    private final boolean[][] unwritten;

    OmxValues(Dataset matrix) {
        int size = matrix.getDimensions()[0];
        fill = matrix.getFillValue() instanceof Number number ? number.doubleValue() : 0;
        mark = mark(matrix.getAttribute("NA"));
        rows = matrix.isEmpty() ? new double[0][] : matrix.getData();
        chunk = matrix instanceof ChunkedDataset chunked ? chunked.getChunkDimensions() : new int[] {size, size};
        unwritten = new boolean[(size + chunk[0] - 1) / chunk[0]][(size + chunk[1] - 1) / chunk[1]];
        for (int i = 0; i < unwritten.length; i++) {
            for (int j = 0; j < unwritten[i].length; j++) {
                unwritten[i][j] = matrix.isEmpty()
                        || (fill != 0
                                && matrix instanceof ChunkedDataset chunked
                                && lacks(chunked, i * chunk[0], j * chunk[1]));
            }
        }
    }

    /** OMX's attribute for the value that stands for none. */
    private static double mark(@Nullable Attribute attribute) {
        Object data = attribute == null ? null : attribute.getData();
        Object first =
                data != null && data.getClass().isArray() && Array.getLength(data) > 0 ? Array.get(data, 0) : data;
        return first instanceof Number number ? number.doubleValue() : Double.NaN;
    }

    private static boolean lacks(ChunkedDataset matrix, int row, int column) {
        try {
            matrix.getRawChunkBuffer(new int[] {row, column});
            return false;
        } catch (HdfException e) {
            return true;
        }
    }

    /**
     * NaN where the file marks the pair as having no value: by its attribute, by a value that is not finite, or by a
     * negative fill value.
     */
    double at(int row, int column) {
        double value =
                unwritten[row / chunk[0]][column / chunk[1]] ? fill : Array.getDouble(Array.get(rows, row), column);
        return (float) value == (float) mark || Float.isInfinite((float) value) || (value == fill && fill < 0)
                ? Double.NaN
                : value;
    }
}

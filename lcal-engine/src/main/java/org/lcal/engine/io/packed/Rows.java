package org.lcal.engine.io.packed;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Takes the rows of a table that is not text. */
public interface Rows {
    /**
     * Takes one row.
     *
     * @param number from 1, and higher than the one before
     * @param cells each a {@link Number}, null if it is empty, or else anything that stands for its text
     */
    void add(int number, List<? extends @Nullable Object> cells);
}

package org.lcal.engine.io.problems;

import java.io.Serializable;

/**
 * Where something stands in the input.
 *
 * @param line from 1, or 0 for a file as a whole
 */
public record Place(String file, int line) implements Serializable {
    public Place at(int otherLine) {
        return new Place(file, otherLine);
    }

    @Override
    public String toString() {
        return line > 0 ? file + ":" + line : file;
    }
}

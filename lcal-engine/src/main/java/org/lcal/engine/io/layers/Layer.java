package org.lcal.engine.io.layers;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The features of one layer, as a GIS calls a table whose rows have shapes.
 *
 * @param columns the names of the attributes
 * @param crs the coordinate system as the file states it: a code such as EPSG:27700, or well-known text
 * @param usuallyDegrees whether the format has longitude and latitude unless the file says otherwise
 */
public record Layer(List<String> columns, List<Feature> features, Optional<String> crs, boolean usuallyDegrees) {
    /**
     * One row.
     *
     * @param id what the format gives it besides its attributes, or null
     * @param values by column: a number, text or null. Those at the end may be left out.
     * @param shape made when it is asked for, since a table does not need it
     */
    public record Feature(@Nullable Object id, List<@Nullable Object> values, Supplier<Shape> shape) {
        public @Nullable Object value(int column) {
            return column < values.size() ? values.get(column) : null;
        }
    }
}

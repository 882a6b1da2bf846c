package org.lcal.engine.model;

import java.io.Serializable;

/** The id and name by which a modeller knows a zone or a sector. */
public record Label(int id, String name) implements Serializable {
    @Override
    public String toString() {
        return name.isEmpty() ? Integer.toString(id) : id + " '" + name + "'";
    }
}

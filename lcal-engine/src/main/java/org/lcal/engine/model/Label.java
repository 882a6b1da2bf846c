package org.lcal.engine.model;

import java.io.Serializable;

/**
 * How a zone or a sector is known.
 *
 * @param id its number in Tranus
 * @param code what the modeller calls it, which is the id unless the modeller has codes of their own
 */
public record Label(int id, String name, String code) implements Serializable {
    public Label(int id, String name) {
        this(id, name, Integer.toString(id));
    }

    @Override
    public String toString() {
        return name.isEmpty() ? code : code + " '" + name + "'";
    }

    public boolean hasOwnCode() {
        return !code.equals(Integer.toString(id));
    }
}

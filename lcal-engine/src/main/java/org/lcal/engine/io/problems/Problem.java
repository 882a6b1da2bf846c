package org.lcal.engine.io.problems;

import java.io.Serializable;

/** Something wrong with the input, and what to do about it. */
public record Problem(Place place, String what, String remedy) implements Serializable {
    @Override
    public String toString() {
        return place + ": " + what + " " + remedy;
    }
}

package org.lcal.engine.review;

/** The later observed years on which a model is tested. */
public enum Observed {
    /** It may be evidence too. */
    SECOND("second"),
    /** No estimate sees it. */
    THIRD("third");

    private final String ordinal;

    Observed(String ordinal) {
        this.ordinal = ordinal;
    }

    /** The setting that names its folder. */
    public String key() {
        return ordinal + "Year";
    }

    /** As in a sentence: "second year". */
    @Override
    public String toString() {
        return ordinal + " year";
    }
}

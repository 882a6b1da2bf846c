package org.lcal.engine.io.tranus;

import java.util.List;

/** Tranus's text inputs. */
enum TextKind {
    CTL("STUDY AND SCENARIO DEFINITION", 2),
    Z1E("ZONE DEFINITION", 3),
    L0E("LOCATION DATA", 3),
    L1E("ACTIVITY LOCATION PARAMETERS", 3),
    L2E("INCREMENTS SINCE THE PREVIOUS SCENARIO", 3);

    /** Those that a base year has. */
    static final List<TextKind> BASE_YEAR = List.of(CTL, Z1E, L0E, L1E);

    final String title;

    /** The lines up to and including the first rule. */
    final int titleLines;

    TextKind(String title, int titleLines) {
        this.title = title;
        this.titleLines = titleLines;
    }

    /** The file's name without the optional {@code W_}. */
    String fileName(Study study) {
        return switch (this) {
            case CTL -> "TRANUS.CTL";
            case Z1E, L0E -> study.code() + "." + name();
            case L1E, L2E -> study.code() + study.scenario() + "." + name();
        };
    }
}

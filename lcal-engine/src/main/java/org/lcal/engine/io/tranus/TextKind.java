package org.lcal.engine.io.tranus;

/** Tranus's four text inputs. */
enum TextKind {
    CTL("STUDY AND SCENARIO DEFINITION", 2),
    Z1E("ZONE DEFINITION", 3),
    L0E("LOCATION DATA", 3),
    L1E("ACTIVITY LOCATION PARAMETERS", 3);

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
            case L1E -> study.code() + study.scenario() + ".L1E";
        };
    }
}

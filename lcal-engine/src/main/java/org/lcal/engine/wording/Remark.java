package org.lcal.engine.wording;

import java.io.Serializable;
import org.lcal.engine.diagnosis.Finding;

/** A finding in words. */
public record Remark(Finding finding, String message) implements Serializable {
    public boolean isError() {
        return finding.isError();
    }

    @Override
    public String toString() {
        return message + " [" + finding.cause().key() + "]";
    }
}

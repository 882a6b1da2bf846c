package org.lcal.engine.io.source;

import org.lcal.engine.io.problems.Place;

/** What model.yaml says of where one matrix of costs comes from. */
sealed interface MatrixSource permits CostSource, OutlineCosts {
    /** Of the entry that says it. */
    Place place();
}

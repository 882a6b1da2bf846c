# A made-up project with costs that the transport model of Tranus 12.11.1 has agreed on.
gate: {transportUpToDate: true}

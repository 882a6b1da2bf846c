gate: {lockUpToDate: true}

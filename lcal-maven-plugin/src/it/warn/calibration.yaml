gate:
  warn: {maxRatio: 0.06}

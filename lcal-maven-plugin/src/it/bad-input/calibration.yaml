gate:
  maxRation: 0.2
calibrate: {method: magic}

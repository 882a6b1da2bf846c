forecast: {fixedSupply: true, sizeExponents: {Households: 1}}
realism: {regionalRent: [-4, -1], evenChange: 2.5, wrongWay: 0.1, homes: Flats}
gate: {realistic: true}

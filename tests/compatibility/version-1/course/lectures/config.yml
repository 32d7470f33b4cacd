term: Winter
room: Hall B
gauge: {unit: fathoms}

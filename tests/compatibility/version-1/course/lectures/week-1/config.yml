room: Hall C

// Loads the parts of the player that otherwise wait for their first use, so that they work if the network drops.
import './backdrop.ts';
import './blank.ts';
import './goto.ts';
import './help.ts';
import './overview.ts';
import './pen.ts';
import './read.ts';
import './theme.ts';

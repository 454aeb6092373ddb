## Fig 1 s1B. The aligned means
## claims: alignment
## For each monkey: evoked CSD; coherence during the baseline; evoked potential; spike rate, scaled to each probe's peak; gamma power over that of
## the baseline; and the number of contacts at each depth, blue in layers 2–4 and dark grey in 5–6. The paper also classes contacts by their receptive fields, which we do not simulate.
row_height = 4.6
eval figure(3, 4)
time = "set xlabel 'Time (s)'; set xrange [0:0.15]; set xtics 0.05"

do for [m = 1:2] {
    eval map(m == 1 ? 'B' : '', 1, 2 * m - 1); eval depth_y; eval time; eval layer_border . 'black'; set title 'M' . m
    eval signed_colours; set cbrange [-1.5:1.5]; set cbtics 1.5; set cblabel 'CSD (µA/mm³)'
    eval 'plot ' . depth_tiles(10 * m, 0.0015)

    eval map('', 2, 2 * m - 1); eval depth_y; eval layer_border . "'white'"
    set xlabel 'Depth (mm)'; set xrange [-1.4:1.3]; set xtics 1; set cbrange [0:1]; set cbtics 0.5; set cblabel 'Coherence'
    eval 'plot ' . depth_tiles(10 * m + 1, 0.075)

    eval map('', 3, 2 * m - 1); eval depth_y; eval time; eval layer_border . 'black'
    eval signed_colours; set cbrange [-0.8:0.8]; set cbtics 0.8; set cblabel 'Potential (mV)'
    eval 'plot ' . depth_tiles(10 * m + 2, 0.0015)

    eval map('', 1, 2 * m); eval depth_y; eval time; eval layer_border . "'white'"
    set cbrange [0:1]; set cbtics 0.5; set cblabel 'Scaled spike rate'
    eval 'plot ' . depth_tiles(10 * m + 3, 0.0015)

    eval panel('', 2, 2 * m); eval depth_y; eval layer_border . 'black'
    set xlabel 'Relative gamma power'; set xrange [0:80]; set xtics 20; set key bottom right
    plot 'depths.tsv' using (of_monkey(m, column('csd'))):'depth' with lines lt 1 title 'CSD', \
         '' using (of_monkey(m, column('lfp'))):'depth' with lines lt 2 dt 2 title 'LFP'

    eval panel('', 3, 2 * m); eval depth_y
    set xlabel 'Contacts'; set xrange [0:20]; set xtics 5
    plot 'depths.tsv' using (of_monkey(m, column('contacts') / 2)):'depth':(column('contacts') / 2):(0.06): \
         (column('compartment') == 1 ? 0x0072B2 : column('compartment') == 2 ? 0x909090 : 0xDDDDDD) \
         with boxxyerror fill solid noborder lc rgb variable notitle
}

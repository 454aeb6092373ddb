## Fig 1 s1A. Aligning the probes
## claims: alignment
## Monkey M2: a probe of the first day, one of the last, and the mean of all, each at the depth found for it. Above: the evoked CSD, with sinks
## in blue. Below: the squared coherence of the fields in the gamma band, during the baseline. The dashed line parts layers 2–4 from 5–6.
row_height = 5
eval figure(3, 2)

do for [k = 1:3] {
    n = int(word('0 2 20', k))
    eval map(k == 1 ? 'A' : '', k, 1); eval depth_y; eval layer_border . 'black'
    set xlabel 'Time (s)'; set xrange [0:0.15]; set xtics 0.05
    set title word("'First day' 'Last day' 'All days'", k)
    eval signed_colours; set cbrange [-1.5:1.5]; set cbtics 1.5; set cblabel 'CSD (µA/mm³)'
    eval 'plot ' . depth_tiles(n, 0.0015)

    eval map('', k, 2); eval depth_y; eval layer_border . "'white'"
    set xlabel 'Depth (mm)'; set xrange [-1.4:1.3]; set xtics 1; set cbrange [0:1]; set cbtics 0.5; set cblabel 'Coherence'
    eval 'plot ' . depth_tiles(n + 1, 0.075)
}

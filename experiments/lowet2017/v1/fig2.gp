## Fig 2. The frequency difference depends on the phase difference
## One pair of M1, {example0_distance:2} mm apart and detuned by {example0_detuning:2} Hz. A: The CSD of one trial (thin) and its gamma component (thick); the second contact is
## drawn lower. B: Their phase difference. C: Their frequency difference ΔIF. D: ΔIF in all trials. E: ΔIF against phase difference, for every twelfth sample, and the mean of all.
row_height = 4
eval figure(2, 4)
time = "set xlabel 'Time (s)'; set xrange [0.5:1.5]"

eval wide('A', 1, 1, 2); eval time; set ylabel 'CSD (µA/mm³)' offset -0.3,0; set ytics 1
plot 'trace.tsv' using 'time':'csd1' with lines lc rgb grey lw 0.5 notitle, '' using 'time':'gamma1' with lines lt 1 notitle, \
     '' using 'time':(column('csd2') - 2) with lines lc rgb grey lw 0.5 notitle, '' using 'time':(column('gamma2') - 2) with lines lt 2 notitle

eval wide('B', 1, 2, 2); eval time; eval phase_y; set ylabel 'θ (rad)'
plot 'trace.tsv' using 'time':'theta' with points lc rgb black pt 7 ps 0.12 notitle

eval wide('C', 1, 3, 2); eval time; set ylabel 'ΔIF (Hz)'; set ytics 10
plot 0 @guide, 'trace.tsv' using 'time':'difference' with lines lc rgb black notitle

eval map('D', 1, 4); set xlabel 'Time (s)'; set xtics 0.5; set ylabel 'Trial'; set ytics 10
eval signed_colours; set cbrange [-15:15]; set cbtics 15; set cblabel 'ΔIF (Hz)'
plot 'moments.tsv' using 'time':'trial':'difference' with image notitle

eval panel('E', 2, 4); eval phase_x; set ylabel 'ΔIF (Hz)'; set yrange [-15:25]; set ytics 10
plot 'moments.tsv' using 'theta':'difference' with points lc rgb grey pt 7 ps 0.06 notitle, \
     'examples.tsv' using 'theta':(column('example') == 0 ? column('curve') : NaN) with lines lt 1 lw 2 notitle

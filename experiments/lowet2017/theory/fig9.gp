## Fig 9. Three ways to be coupled
## D: Three cases on the map of PLV. Only case II lies inside the tongue; case I leaves it by detuning and case III by weak coupling.
## E: Their frequency difference against phase difference, as it would be measured (thick) and the drift that causes it (thin).
## Near zero detuning the measured curve badly understates the drift. F: Their stationary densities. The paper's figure is schematic and gives no
## coordinates, so these are ours; its panels A–C are diagrams.
row_height = 5
eval figure(3, 1)
names = 'I II III'

eval map('D', 1, 1)
set xlabel 'Detuning Δω (Hz)'; set ylabel 'Coupling ε (Hz)'; set cblabel 'PLV'; set cbrange [0:*]
set yrange [real(word(p_coupling_range, 1)):real(word(p_coupling_range, 2))]
set xtics 3; set ytics 1; set cbtics 0.2; unset key
set for [k = 1:3] label k word(names, k) at real(word(p_case_detunings, k)), real(word(p_case_couplings, k)) \
    front center offset (k == 3 ? 1.6 : -0.4), (k == 3 ? -0.3 : -1.2) textcolor rgb (k == 2 ? black : 'white') \
    point pt 7 ps 0.6 lc rgb (k == 2 ? black : 'white')
plot 'tongue.tsv' using 'detuning':'coupling':'plv' with image, abs(x) lc rgb 'white'

eval panel('E', 2, 1)
eval phase_x; set ylabel 'ΔIF (Hz)'; set ytics 2
plot 0 @guide, \
     for [k = 1:3] 'case_' . k . '.tsv' using 'theta':'drift' with lines lt k lw 0.5 dt k notitle, \
     for [k = 1:3] 'case_' . k . '.tsv' using 'theta':'model_curve' with lines lt k lw 1.8 dt k notitle

eval panel('F', 3, 1)
eval phase_x; set ylabel 'Density (1/rad)'; set yrange [0:0.6]; set ytics 0.2; set key top left samplen 2.5
plot for [k = 1:3] 'case_' . k . '.tsv' using 'theta':'model_density' with lines lt k lw 1.8 dt k \
     title sprintf('%s, PLV %.2f', word(names, k), value('v_case_plv_' . k))

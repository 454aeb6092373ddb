# gammaweb predict --plot
row_height = 5
eval figure(2, 2)

eval panel('A', 1, 1)
eval phase_x; set ylabel 'Drift Δω + εG(θ) (Hz)'
set title sprintf('Δω = %s Hz, ε = %s Hz, σ = %g Hz', number('%g', p_detuning), number('%g', p_coupling), p_sigma)
plot 0 @guide, 'by_phase.tsv' using 'theta':'drift' with lines lt 1 notitle

eval panel('B', 2, 1)
eval phase_x; set ylabel 'Density (1/rad)'; set yrange [0:*]
set title sprintf('PLV %.3f, mean phase %s rad', v_plv, number('%.3f', v_mean_phase))
plot 'by_phase.tsv' using 'theta':'density' with filledcurves x1 fill solid 0.3 lt 1 notitle

eval panel('C', 1, 2)
set xlabel 'Detuning Δω (Hz)'; set ylabel 'PLV'; set yrange [0:1.02]; set autoscale xfix
plot 'sweep.tsv' using 'detuning':'plv' with lines lt 1 notitle, \
     '' using (p_detuning):(v_plv) every ::0::0 with points lt 2 pt 7 ps 0.7 notitle

eval panel('D', 2, 2)
set xlabel 'Detuning Δω (Hz)'; set ylabel 'Mean phase (rad)'; eval phase_y; set autoscale xfix
plot 'sweep.tsv' using 'detuning':'mean_phase' with points lt 1 ps 0.2 notitle, \
     '' using (p_detuning):(v_mean_phase) every ::0::0 with points lt 2 pt 7 ps 0.7 notitle

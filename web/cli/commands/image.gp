# gammaweb image --plot
row_height = 4.32
eval figure(3, 3)
sites = "set size ratio -1; set xrange [-0.5:v_width - 0.5]; set yrange [v_height - 0.5:-0.5]; \
  set xtics 10 * ceil(v_width / 50); set ytics 10 * ceil(v_height / 50)"
point = "'+' using (v_point_x):(v_point_y) every ::0::0 with points pt 7 ps 0.55 lc rgb 'white' notitle, \
  '+' using (v_point_x):(v_point_y) every ::0::0 with points pt 7 ps 0.35 lc rgb red notitle"
score(x) = x == x ? sprintf('information %.2f', x) : ''

# A few extreme sites must not use up the colours: each scale ends four deviations from the mean.
limits(column) = sprintf("stats [*:*] [*:*] 'main.tsv' using '%s' nooutput; ", column) \
  . "low = STATS_mean - 4 * STATS_stddev; if (low < STATS_min) { low = STATS_min }; " \
  . "high = STATS_mean + 4 * STATS_stddev; if (high > STATS_max) { high = STATS_max }; " \
  . "if (high < low + 0.1) { high = low + 0.1 }; set cbrange [low:high]; " \
  . "unit = 10 ** floor(log10((high - low) / 2.5)); set cbtics unit * floor((high - low) / 2.5 / unit)"

eval map('A', 1, 1); eval sites
set title 'Picture'; set ylabel 'y (sites)'; set cblabel 'Grey level'; set palette grey; set cbrange [0:1]
plot 'main.tsv' using 'x':'y':'grey' with image notitle, @point

eval map('B', 2, 1); eval sites
set title 'Locking to the point'; set cblabel 'PLV'; set cbrange [0:1]
plot 'main.tsv' using 'x':'y':'plv' with image notitle, @point

eval map('C', 3, 1); eval sites
set title sprintf('Phase (PLV > %g)', v_locked_plv); set cblabel 'Lead (rad)'
eval signed_colours; set cbrange [-pi:pi]; set cbtics ('−π' -pi, '0' 0, 'π' pi)
set object 1 rectangle from graph 0,0 to graph 1,1 behind fillcolor rgb pale fillstyle solid noborder
plot 'main.tsv' using 'x':'y':(column('plv') > v_locked_plv ? column('relation') : NaN) with image notitle, @point

eval map('D', 1, 2); eval limits('phase_code'); eval sites
set title 'Phase code'; set xlabel score(v_mi_phase); set ylabel 'y (sites)'; set cblabel 'Hz'
plot 'main.tsv' using 'x':'y':'phase_code' with image notitle

eval map('E', 2, 2); eval limits('frequency_code'); eval sites
set title 'Frequency code'; set xlabel score(v_mi_frequency); set cblabel 'Hz'
plot 'main.tsv' using 'x':'y':'frequency_code' with image notitle

eval map('F', 3, 2); eval limits('combined_code'); eval sites
set title 'Combined code'; set xlabel score(v_mi_combined); set cblabel 'Hz'
plot 'main.tsv' using 'x':'y':'combined_code' with image notitle

eval map('G', 1, 3); eval limits('intrinsic'); eval sites
set title 'Input (contrast)'; set xlabel 'x (sites)'; set ylabel 'y (sites)'
set cblabel 'Hz'
plot 'main.tsv' using 'x':'y':'intrinsic' with image notitle

eval wide('H', 2, 3, 2)
set title 'Along the row of the point'; set xlabel 'x (sites)'; set ylabel 'Frequency (Hz)'
set xrange [0:v_width - 1]; set offsets 0, 0, graph 0.2, 0; set key horizontal
set arrow from v_point_x, graph 0 to v_point_x, graph 0.85 nohead lc rgb grey dt 2 lw 0.8
first = int(v_point_y * v_width); last = int(first + v_width - 1)
plot 'main.tsv' every ::first::last using 'x':'intrinsic' with lines lc rgb black title 'input', \
     '' every ::first::last using 'x':'frequency_code' with lines lt 1 dt 2 title 'frequency code', \
     '' every ::first::last using 'x':'combined_code' with lines lt 2 dt 4 title 'combined code'

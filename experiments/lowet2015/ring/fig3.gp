## Fig 3. Assemblies on the ring
## claims: rates extent driven-leads
## One run in the working reading. B: Spikes of the E cells (red) and, above them, the I cells (blue). C: The drive, its squared derivative (dashed, in arbitrary units), and three cells: a at the trough,
## b on the slope and c at the peak. D: Their locking to every E cell, and the threshold (dashed). E: The phase by which they lead each cell to which they are locked above {p.threshold}. F, G: Locking and phase for all pairs; blue means that the cell
## on the horizontal axis leads, and grey that the pair is not locked. Phases come in steps, because lags are counted in bins.
## The right-hand panels of the first and last rows are ours, and show the ring as printed. Panel A of the paper is a diagram.
row_height = 4.5
eval figure(3, 3)
n = real(word(p_cells, 1))
cell(axis) = sprintf("set %srange [-0.5:n - 0.5]; set %stics n / 4; set %slabel 'E cell'", axis, axis, axis)
example(k) = k * n / 4
colour(k) = word('2 3 1', k) + 0

do for [k = 1:2] {
    if (k == 1) { eval wide('B', 1, 1, 2) } else { eval panel('', 3, 1); set title 'As printed' }
    set xlabel 'Time (s)'; set ylabel 'Cell'; set xtics 0.1; set ytics n / 4; set autoscale yfix
    set xrange [p_duration - (k == 1 ? 0.3 : 0.13):p_duration]
    plot word('working printed', k) . '_raster.tsv' using 'time':'cell':(2 - column('inhibitory')) with points pt 7 ps 0.12 lc variable notitle
}

eval panel('C', 1, 2); eval cell('x')
low = p_drive - p_amplitude
set ylabel 'Drive (µS/cm²)'; set yrange [1000 * (low - 0.2 * p_amplitude):1000 * (low + 2.4 * p_amplitude)]; set ytics 4
chosen(k, y) = column('cell') == example(k) ? y : NaN
plot 'working_cells.tsv' using 'cell':(1000 * column('drive')) with lines lc rgb black notitle, \
     '' using 'cell':(1000 * (low + 2 * p_amplitude * column('detuning'))) with lines lc rgb grey dt 2 notitle, \
     for [i = 1:3] '' using 'cell':(chosen(i, 1000 * column('drive'))) with points lt colour(i) ps 0.8 notitle, \
     for [i = 1:3] '' using 'cell':(chosen(i, 1000 * column('drive'))):('abc'[i:i]) with labels offset -0.3,0.9 notitle

row(i, y) = column('y') == example(i) && column('x') != column('y') ? y : NaN
locked(y) = column('locking') > p_threshold ? y : NaN
eval panel('D', 2, 2); eval cell('x')
set ylabel 'Locking'; set yrange [0:0.6]; set ytics 0.2; set key horizontal top center samplen 0.5 width 1 height 0.4 box lc rgb pale lw 0.6
plot p_threshold @guide, for [i = 1:3] 'working_pairs.tsv' using 'x':(row(i, column('locking'))) with points lt colour(i) ps 0.25 title 'abc'[i:i]

eval panel('E', 3, 2); eval cell('x')
set ylabel 'Lead (rad)'; set yrange [-1.6:1.6]; set ytics 1
plot 0 @guide, for [i = 1:3] 'working_pairs.tsv' using 'x':(row(i, locked(column('phase')))) with points lt colour(i) ps 0.3 notitle

do for [k = 1:2] {
    eval map(k == 1 ? 'F' : '', 2 * k - 1, 3); eval cell('x'); eval cell('y')
    set cbrange [0:0.5]; set cbtics 0.1; set cblabel 'Locking'; set title k == 1 ? '' : 'As printed'
    plot word('working printed', k) . '_pairs.tsv' using 'x':'y':'locking' with image notitle
}
eval map('G', 2, 3); eval cell('x'); eval cell('y'); eval signed_colours
set cbrange [-pi/2:pi/2]; set cbtics ('−π/2' -pi/2, '0' 0, 'π/2' pi/2); set cblabel 'Phase (rad)' offset -1.5,0
set object 1 rect from graph 0,0 to graph 1,1 behind fc rgb grey fs solid noborder
plot 'working_pairs.tsv' using 'x':'y':(locked(column('phase'))) with image notitle

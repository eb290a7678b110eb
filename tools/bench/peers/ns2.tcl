# Runs the traffic described on standard input in ns-2, and prints the cells delivered.
#   run SECONDS SWITCHES | link A B BPS DELAY | flow A B ACCESS_BPS ACCESS_DELAY BPS

# Unused headers would be copied with every packet, and slow ns-2 down unfairly.
remove-all-packet-headers
add-packet-header IP RTP Flags

set sim [new Simulator]
set receivers [list]

proc connect_nodes {one other bps delay} {
    $::sim duplex-link $one $other $bps $delay DropTail
    $::sim queue-limit $one $other 100000
}

proc run {seconds switches} {
    set ::seconds $seconds
    while {[incr switches -1] >= 0} { lappend ::switches [$::sim node] }
}

proc link {a b bps delay} {
    connect_nodes [lindex $::switches $a] [lindex $::switches $b] $bps $delay
}

proc host {switch bps delay kind} {
    set node [$::sim node]
    connect_nodes $node [lindex $::switches $switch] $bps $delay
    set agent [new $kind]
    $::sim attach-agent $node $agent
    return $agent
}

proc flow {a b access delay bps} {
    set sender [host $a $access $delay Agent/UDP]
    lappend ::receivers [host $b $access $delay Agent/LossMonitor]
    $::sim connect $sender [lindex $::receivers end]
    set cells [new Application/Traffic/CBR]
    $cells attach-agent $sender
    $cells set packetSize_ 53
    $cells set rate_ $bps
    $::sim at 0 [list $cells start]
}

proc report {} {
    set delivered 0
    foreach receiver $::receivers { incr delivered [$receiver set npkts_] }
    puts $delivered
    exit 0
}

eval [read stdin]
$sim at $seconds report
$sim run

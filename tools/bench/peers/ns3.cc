// Runs the traffic described on standard input in ns-3, and prints the cells delivered.
//   run SECONDS SWITCHES | link A B BPS DELAY | flow A B ACCESS_BPS ACCESS_DELAY BPS
#include <ns3/applications-module.h>
#include <ns3/core-module.h>
#include <ns3/internet-module.h>
#include <ns3/point-to-point-module.h>
#include <ns3/traffic-control-module.h>

#include <iostream>

namespace {
using namespace ns3;

// With UDP, IP and PPP headers this makes 53 bytes on the wire.
constexpr int kPayload = 23;
constexpr int kCell = 53;

class Testbed {
 public:
  Testbed() { internet_.SetIpv6StackInstall(false); }

  void AddSwitches(int count) {
    switches_.Create(count);
    internet_.Install(switches_);
  }

  void AddLink(int a, int b, uint64_t bps, double delay) { Connect(switches_.Get(a), switches_.Get(b), bps, delay); }

  void AddFlow(int a, int b, uint64_t access, double delay, uint64_t bps) {
    NodeContainer hosts(2);
    internet_.Install(hosts);
    Connect(hosts.Get(0), switches_.Get(a), access, delay);
    const InetSocketAddress receiver(Connect(hosts.Get(1), switches_.Get(b), access, delay), 1024);
    OnOffHelper sender("ns3::UdpSocketFactory", receiver);
    sender.SetConstantRate(DataRate(bps * kPayload / kCell), kPayload);
    sender.Install(hosts.Get(0));
    receivers_.Add(PacketSinkHelper("ns3::UdpSocketFactory", receiver).Install(hosts.Get(1)));
  }

  uint64_t Run(double seconds) {
    Ipv4GlobalRoutingHelper::PopulateRoutingTables();
    Simulator::Stop(Seconds(seconds));
    Simulator::Run();
    uint64_t received = 0;
    for (auto app = receivers_.Begin(); app != receivers_.End(); ++app) {
      received += (*app)->GetObject<PacketSink>()->GetTotalRx();
    }
    return received / kPayload;
  }

 private:
  // Returns the simulated address of the first node.
  Ipv4Address Connect(Ptr<Node> first, Ptr<Node> second, uint64_t bps, double delay) {
    PointToPointHelper line;
    line.SetQueue("ns3::DropTailQueue", "MaxSize", QueueSizeValue(QueueSize(PACKETS, 100000)));
    line.SetChannelAttribute("Delay", TimeValue(Seconds(delay)));
    line.SetDeviceAttribute("DataRate", DataRateValue(DataRate(bps)));
    const NetDeviceContainer ends = line.Install(first, second);
    const Ipv4InterfaceContainer interfaces = subnets_.Assign(ends);
    subnets_.NewNetwork();
    // The default queue discipline is work that abrtui does not do.
    TrafficControlHelper().Uninstall(ends);
    return interfaces.GetAddress(0);
  }

  InternetStackHelper internet_;
  Ipv4AddressHelper subnets_{"192.0.0.0", "255.255.255.252"};
  NodeContainer switches_;
  ApplicationContainer receivers_;
};
}  // namespace

int main() {
  Testbed testbed;
  double seconds = 0, delay = 0;
  int a = 0, b = 0;
  uint64_t line = 0, bps = 0;
  for (std::string word; std::cin >> word;) {
    if (word == "run" && std::cin >> seconds >> a) testbed.AddSwitches(a);
    if (word == "link" && std::cin >> a >> b >> line >> delay) testbed.AddLink(a, b, line, delay);
    if (word == "flow" && std::cin >> a >> b >> line >> delay >> bps) testbed.AddFlow(a, b, line, delay, bps);
  }
  std::cout << testbed.Run(seconds) << std::endl;
}

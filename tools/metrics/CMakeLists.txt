ssdvp_layer(metrics USES ssdvp_runner)

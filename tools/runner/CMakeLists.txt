ssdvp_layer(runner USES ssdvp_cli ssdvp_platforms)

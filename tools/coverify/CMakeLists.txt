ssdvp_layer(coverify USES ssdvp_cli ssdvp_platforms)

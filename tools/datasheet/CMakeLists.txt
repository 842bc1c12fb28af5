ssdvp_layer(datasheet USES ssdvp_runner)

ssdvp_layer(sweep USES ssdvp_metrics)

ssdvp_layer(corpus USES ssdvp_platforms)

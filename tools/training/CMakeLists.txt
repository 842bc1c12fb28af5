ssdvp_layer(training USES ssdvp_corpus ssdvp_metrics)

"""What can be asked, what counts as evidence, and the certificate that holds both."""

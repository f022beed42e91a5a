document.body.append("Lode");

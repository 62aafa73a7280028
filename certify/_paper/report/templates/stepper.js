"use strict";
const stepper = document.getElementById("stepper");
const position = document.getElementById("position");
const previous = document.getElementById("previous");
const next = document.getElementById("next");

function show(vertex) {
  position.value = vertex;
  for (const part of stepper.querySelectorAll("[data-vertex]")) {
    part.classList.toggle("shown", part.dataset.vertex === position.value);
  }
  previous.disabled = position.value === position.min;
  next.disabled = position.value === position.max;
}

previous.onclick = () => show(position.valueAsNumber - 1);
next.onclick = () => show(position.valueAsNumber + 1);
position.oninput = () => show(position.value);
for (const dot of stepper.querySelectorAll("[data-go]")) {
  dot.onclick = () => show(dot.dataset.go);
}
stepper.hidden = false;
show(0);

// Covers a rectangle of the viewport, given as left, bottom, right and top from 0 to 1.
uniform vec4 rectangle;

in vec2 corner;
out vec2 screen;

void main() {
  screen = mix(rectangle.xy, rectangle.zw, corner);
  gl_Position = vec4(screen * 2.0 - 1.0, 0.0, 1.0);
}
